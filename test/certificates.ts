import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import tls from "node:tls";

export interface Certificate {
  key: string;
  cert: string;
}

/** A new self-signed certificate, by default for loopback. Needs OpenSSL. */
export function makeCertificate(names = "DNS:localhost,IP:127.0.0.1"): Certificate {
  const folder = mkdtempSync(join(tmpdir(), "datacamp-certificate-"));
  try {
    const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
    const request = "req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1";
    const subject = ["-subj", `/CN=${folder.slice(-6)}`, "-addext", `subjectAltName=${names}`];
    const files = ["-keyout", key, "-out", cert];
    execFileSync("openssl", [...request.split(" "), ...subject, ...files], { stdio: "ignore" });
    return { key: readFileSync(key, "utf8"), cert: readFileSync(cert, "utf8") };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Makes this process trust these certificates, and returns the way back. It stands in for
 * NODE_EXTRA_CA_CERTS, which Node.js reads only when it starts. Certificates are still verified.
 */
export function trust(...certificates: Certificate[]): () => void {
  const original = tls.createSecureContext;
  const ca = certificates.map(({ cert }) => cert);
  tls.createSecureContext = (options) =>
    original({ ...options, ca: [...ca, ...[options?.ca ?? []].flat()] });
  return () => {
    tls.createSecureContext = original;
  };
}
