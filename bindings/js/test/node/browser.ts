// Opens pages in Chromium, and collects everything that they should not do.

import type { Page } from "playwright";

/** The list grows with each error, warning, failed request and request to another origin. */
export function watch(page: Page, url: string): string[] {
  const complaints: string[] = [];
  page.setDefaultTimeout(500_000);
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) complaints.push(message.text());
  });
  page.on("request", (request) => {
    const isOwnFile = request.method() === "GET" && request.url().startsWith(new URL(url).origin);
    if (!isOwnFile) complaints.push(`${request.method()} ${request.url()}`);
  });
  return complaints;
}

/** Vite's options for a server that only this machine can reach. */
export const LOCAL = { host: "127.0.0.1", port: 0 };

export function urlOf(server: { resolvedUrls: { local: string[] } | null }): string {
  if (!server.resolvedUrls) throw new Error("the server is not listening");
  return server.resolvedUrls.local[0];
}
