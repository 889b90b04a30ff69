/** The page's small drawings. They take their colours from the block that holds them. */
import type { ReactNode } from "react";

export const BRIDGE: ReactNode = (
  <svg viewBox="0 0 120 34" aria-hidden="true">
    <path d="M8 28Q60 -16 112 28M8 28H112M34 28V11.5M60 28V6M86 28V11.5" />
    <circle cx="8" cy="28" r="4.5" />
    <circle cx="112" cy="28" r="4.5" />
  </svg>
);

export const SUNRISE: ReactNode = (
  <svg viewBox="0 0 120 34" aria-hidden="true">
    <path d="M14 32H106M45 32a15 15 0 0 1 30 0M60 11V2M70.5 13.8L75 6M49.5 13.8L45 6M78.2 21.5L86 17M41.8 21.5L34 17" />
  </svg>
);

export const VOICE: ReactNode = (
  <svg viewBox="0 6 44 52" aria-hidden="true">
    <circle cx="8" cy="32" r="4" />
    <path d="M17.2 22.8a13 13 0 0 1 0 18.4M24.3 15.7a23 23 0 0 1 0 32.6M31.3 8.7a33 33 0 0 1 0 46.6" />
  </svg>
);
