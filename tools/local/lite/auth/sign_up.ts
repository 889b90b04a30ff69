import { inTransaction } from "../../database.ts";
import { type Call, type Json, validEmail } from "./call.ts";
import { requireCaptcha } from "./captcha.ts";
import { mailConfirmation } from "./links.ts";
import { mergeMetadata } from "./metadata.ts";
import { hashPassword, requireSoundPassword } from "./passwords.ts";
import { invalid, Refusal } from "./refusal.ts";
import { describeUser, startSession } from "./sessions.ts";
import { addUser, changeUser, EMAIL_PROVIDER, findUser, isAddressTaken } from "./users.ts";

/** With confirmation on, an invented user with no identities hides that the address is taken. */
function answerTaken(call: Call, email: string, metadata: Json): Json {
  if (!call.options.confirmEmail) {
    throw new Refusal(422, "user_already_exists", "User already registered");
  }
  const now = new Date().toISOString();
  return {
    id: crypto.randomUUID(),
    aud: "authenticated",
    role: "",
    email,
    phone: "",
    app_metadata: EMAIL_PROVIDER,
    user_metadata: metadata,
    identities: [],
    confirmation_sent_at: now,
    created_at: now,
    updated_at: now,
    is_anonymous: false,
  };
}

async function signUpWithEmail(call: Call, metadata: Json): Promise<Json> {
  const { password } = call.body;
  if (!password) throw invalid("Signup requires a valid password");
  requireSoundPassword(password);
  const email = validEmail(call.body.email);
  const known = await findUser(call, "email", email);
  if (known?.email_confirmed_at) return answerTaken(call, email, metadata);

  const { confirmEmail } = call.options;
  // An unconfirmed user keeps their first password, since this caller may be someone else.
  const columns = known ? {} : {
    email,
    encrypted_password: await hashPassword(password),
    raw_app_meta_data: EMAIL_PROVIDER,
    raw_user_meta_data: metadata,
  };
  const confirmation = confirmEmail
    ? await mailConfirmation(call, email, known)
    : { email_confirmed_at: new Date().toISOString(), confirmation_token: null };
  try {
    const id = await inTransaction(call.database, async (session) => {
      if (!known) return await addUser(session, { ...columns, ...confirmation });
      await changeUser(session, known.id, confirmation);
      return known.id;
    });
    return await (confirmEmail ? describeUser(call, id) : startSession(call, id));
  } catch (error) {
    if (isAddressTaken(error)) return answerTaken(call, email, metadata);
    throw error;
  }
}

/** `signUp()`, and with no address `signInAnonymously()`. */
export async function signUp(call: Call): Promise<Json> {
  await requireCaptcha(call);
  const { email, phone, data } = call.body;
  if (phone) throw new Refusal(400, "phone_provider_disabled", "Phone signups are disabled");
  const metadata = mergeMetadata(null, data);
  if (email) return await signUpWithEmail(call, metadata);
  call.limits.countGuest();
  const id = await inTransaction(
    call.database,
    (session) => addUser(session, { is_anonymous: true, raw_user_meta_data: metadata }),
  );
  return await startSession(call, id);
}
