// Prints each message on the loopback broker at the given port as a line of JSON.
// Sparkplug payloads are decoded by sparkplug-payload, which shares no code with Millrace.
const { spawn } = require("node:child_process");
const { createInterface } = require("node:readline");
const sparkplug = require("sparkplug-payload").get("spBv1.0");

const options = ["-h", "127.0.0.1", "-p", process.argv[2], "-t", "#", "-q", "2", "-F", "%q:%x:%t"];
const subscriber = spawn("mosquitto_sub", options, { stdio: ["ignore", "pipe", "ignore"] });
subscriber.on("exit", () => process.exit());
process.on("SIGTERM", () => subscriber.kill("SIGKILL"));

function longsAsNumbers(name, value) {
  if (!value?.toNumber) return value;
  return Number.isSafeInteger(value.toNumber()) ? value.toNumber() : value.toString();
}

createInterface({ input: subscriber.stdout }).on("line", (line) => {
  const [, qos, hex, topic] = line.match(/^(\d):(\w*):(.*)$/);
  const bytes = Buffer.from(hex, "hex");
  const message = { topic, qos: Number(qos), hex };
  try {
    const isSparkplug = /^spBv1\.0\/(?!STATE\/)/.test(topic);
    message.payload = isSparkplug ? sparkplug.decodePayload(bytes) : bytes.toString();
  } catch (damaged) {
    message.error = damaged.message;
  }
  console.log(JSON.stringify(message, longsAsNumbers));
});
