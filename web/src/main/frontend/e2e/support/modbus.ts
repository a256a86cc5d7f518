import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { test as base, expect, unique, type Api } from './fixtures';

const SCRIPT = '../../../../../../resource-adapters/modbus/src/test/resources/pymodbus_device.py';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Saves a writable connection to the device, and returns its id. */
export async function connectDevice(api: Api, port: number, functions: object[], more = {}) {
  const id = unique('oven');
  const config = { host: '127.0.0.1', port, timeoutMs: 10_000 };
  await api.put(`/connections/${id}`, {
    type: 'modbus',
    writable: true,
    config,
    functions,
    ...more,
  });
  return id;
}

/** `modbusPort` is that of a pymodbus device, whose script says what it holds. Tests share it. */
export const test = base.extend<object, { modbusPort: number }>({
  modbusPort: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const port = await freePort();
      const script = fileURLToPath(new URL(SCRIPT, import.meta.url));
      const device = spawn('/usr/bin/python3', [script, 'tcp', String(port)], { stdio: 'ignore' });
      try {
        await expect.poll(() => isListening(port), { timeout: 60_000 }).toBe(true);
        await provide(port);
      } finally {
        device.kill();
      }
    },
    { scope: 'worker' },
  ],
});
