/** Works the account's menu and dialogs as a user does. */
import type { Page } from "playwright-core";
import type { TestStack, TestUser } from "../../support/stack.ts";
import { button } from "./canvas.ts";

export const newCredentials = () => ({
  email: `jo-${crypto.randomUUID().slice(0, 8)}@example.com`,
  password: "eight or more",
});

export const dialog = (page: Page, name?: string) => page.getByRole("dialog", { name });
export const titles = (page: Page) => page.locator(".canvas-card h2");
export const says = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();

export async function fromAccountMenu(page: Page, item: string) {
  await button(page, "Account").click();
  await page.getByRole("menuitem", { name: item }).click();
}

export async function submit(page: Page, fields: { email?: string; password?: string }) {
  if (fields.email) await dialog(page).getByLabel("Email").fill(fields.email);
  if (fields.password) await dialog(page).getByLabel("Password").fill(fields.password);
  await page.keyboard.press("Enter");
}

/** The same user with a session of its own, as on another device. */
export async function onAnotherDevice(
  stack: TestStack,
  user: Partial<TestUser>,
): Promise<TestUser> {
  const { email = "", password = "" } = user;
  const supabase = stack.client();
  const { data, error } = await supabase.auth.signInWithPassword({ email, password });
  if (error) throw error;
  return { id: data.user.id, token: data.session.access_token, supabase, email, password };
}

/** Every key and value that this tab can read. */
export const storedIn = (page: Page) =>
  page.evaluate(() => [localStorage, sessionStorage].flatMap((area) => Object.entries(area)));

/** Has the page take its token, if it still has one, for expired, as after a night's sleep. */
export const expireToken = (page: Page) =>
  page.evaluate(() => {
    const key = Object.keys(localStorage).find((key) => key.startsWith("sb-"));
    if (!key) return;
    const session = JSON.parse(localStorage[key]);
    localStorage[key] = JSON.stringify({ ...session, expires_at: 1 });
  });
