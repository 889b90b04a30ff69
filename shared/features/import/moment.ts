import * as z from "zod";

/** A time in a JSON export, if Postgres can store it. */
export const moment = z.iso.datetime({ offset: true })
  .refine((time) => time >= "1900" && !/[+-](1[6-9]|2\d):\d\d$/.test(time), "is no real time")
  .optional();
