export const IMPORT_LIMITS = {
  /** A file whose text is extracted before it is sent. */
  import_file_bytes: 10_000_000,
  /** Text that is not one of our exports. An export is limited only by the request's size. */
  import_characters: 20_000,
} as const;
