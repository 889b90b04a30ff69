/** One line for each canvas type. */
export { missionPitch } from "./mission_pitch/mod.ts";
export { socialPitch } from "./social_pitch/mod.ts";
export { valueCanvas } from "./value_canvas/mod.ts";
