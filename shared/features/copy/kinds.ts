export const COPY_KINDS = ["pitch", "home_page", "bio", "email", "questions"] as const;
export type CopyKind = typeof COPY_KINDS[number];

export const COPY_CHARACTERS = 20_000;
