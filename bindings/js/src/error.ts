/** The class of an error. The names are those of the crate's `ErrorKind`. */
export type ErrorKind = "InvalidInput" | "Unsuitable" | "EndOfStream" | "Device";

/** What went wrong. Programs branch on `kind`; the message is meant for people and may change. */
export class AnosovError extends Error {
  override readonly name = "AnosovError";
  readonly kind: ErrorKind;

  constructor(kind: ErrorKind, message: string, help?: string | null, options?: ErrorOptions) {
    super(help ? `${message}\nhelp: ${help}` : message, options);
    this.kind = kind;
  }
}

export function invalid(message: string, help?: string): AnosovError {
  return new AnosovError("InvalidInput", message, help);
}
