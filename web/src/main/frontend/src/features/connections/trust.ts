import type { JsonObject } from '../../api/json';

/** A server's identity that a failed test has shown, and the setting that would trust it. */
interface Stranger {
  fingerprint: string;
  trusting: (config: JsonObject) => JsonObject;
}

// Both are bound to the end of the message, since text before it may come from the server itself.
const CERTIFICATE = /SHA-256 fingerprint ([0-9a-f]{64}), add that to trustedCertificates$/;
const HOST_KEY = /key is (SHA256:[A-Za-z0-9+/]{43}), which hostKey does not name;[a-z' ]*$/;

export function strangerIn(type: string, message: string): Stranger | undefined {
  const certificate = type === 'opcua' && CERTIFICATE.exec(message)?.[1];
  if (certificate) {
    return {
      fingerprint: certificate,
      trusting: ({ trustedCertificates: known, ...config }) => ({
        ...config,
        trustedCertificates: [...(Array.isArray(known) ? known : []), certificate],
      }),
    };
  }
  const key = type === 'sftp' && HOST_KEY.exec(message)?.[1];
  if (!key) return undefined;
  return {
    fingerprint: key,
    trusting: (config) => ({ ...config, hostKey: `${config.hostKey ?? ''} ${key}`.trim() }),
  };
}
