/** Removes whatever could point a test at somebody's real portal or mail server. */
export function forgetPortalSettings() {
  for (const name of Object.keys(process.env)) {
    const ours = /^(DATACAMP_|DATABASE_|SMTP_URL$|PG[A-Z])/.test(name);
    if (ours && !/^DATACAMP_(TEST_|POSTGRES_BIN$)/.test(name)) delete process.env[name];
  }
}
