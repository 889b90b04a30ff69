import type { OpenCanvas } from "./open_canvas.ts";

/** One `make(canvas)` for each open canvas, so that a view's work goes on while another shows. */
export function perCanvas<Value>(
  make: (canvas: OpenCanvas) => Value,
): (canvas: OpenCanvas) => Value {
  const made = new WeakMap<OpenCanvas, Value>();
  return (canvas) => {
    const value = made.get(canvas) ?? make(canvas);
    made.set(canvas, value);
    return value;
  };
}
