// The Snap7 server on loopback, with DB3, DB5, M, I and Q of 2048 bytes each.
// Usage: node snap7-server.js PORT PDU_SIZE
// Commands on standard input: "get DB5 START SIZE" prints hex, and "set DB5 START HEX" prints "ok".
const readline = require("node:readline");
const { S7Server } = require("node-snap7");

const PDU_REQUEST = 10;
const [port, pduSize] = process.argv.slice(2).map(Number);
const server = new S7Server();
const regions = {
  DB3: [server.srvAreaDB, 3],
  DB5: [server.srvAreaDB, 5],
  M: [server.srvAreaMK],
  I: [server.srvAreaPE],
  Q: [server.srvAreaPA],
};

for (const region of Object.values(regions)) server.RegisterArea(...region, Buffer.alloc(2048));
server.SetParam(server.LocalPort, port);
server.SetParam(PDU_REQUEST, pduSize);
if (!server.StartTo("127.0.0.1")) throw new Error(server.ErrorText(server.LastError()));
console.log("ready");

readline
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const [command, name, start, argument] = line.split(" ");
    const bytes = server.GetArea(...regions[name]);
    if (command === "get") {
      console.log(bytes.toString("hex", Number(start), Number(start) + Number(argument)).toUpperCase());
    } else {
      bytes.write(argument, Number(start), "hex");
      server.SetArea(...regions[name], bytes);
      console.log("ok");
    }
  });
setInterval(() => {}, 60_000);
