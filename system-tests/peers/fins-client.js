// The omron-fins client against a port on loopback. It prints each address with its value, then writes 0 there.
// Usage: node fins-client.js PORT MODE ADDRESS...
const { FinsClient } = require("omron-fins");

const [port, mode, ...addresses] = process.argv.slice(2);
const client = FinsClient(Number(port), "127.0.0.1", { MODE: mode, timeout: 20_000 }, false);

function ask(command, address, argument) {
  return new Promise((resolve, reject) =>
    client[command](address, argument, (error, reply) => (error ? reject(error) : resolve(reply.response))),
  );
}

client.connect();
client.socket.once("connect", async () => {
  for (const address of addresses) {
    console.log(`${address} ${Number((await ask("read", address, 1)).values[0])}`);
    await ask("write", address, [0]);
  }
  process.stdout.write("", () => process.exit(0));
});
