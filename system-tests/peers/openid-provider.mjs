// An OpenID provider on loopback that signs in whoever asks: node openid-provider.mjs PORT CLIENT:SECRET
// The parameter `claims` of a request to /authorize says what the ID token is to hold.
import { OAuth2Server } from "oauth2-mock-server";

const [port, client] = process.argv.slice(2);
const server = new OAuth2Server();
await server.issuer.keys.generate("RS256");

let claims = {};
server.service.on("beforeAuthorizeRedirect", (_, request) => {
  claims = JSON.parse(request.query.claims);
});
server.service.on("beforeTokenSigning", (token) => Object.assign(token.payload, claims));
server.service.on("beforeResponse", (response, request) => {
  if (request.headers.authorization !== `Basic ${btoa(client)}` || !request.body.code_verifier) {
    response.statusCode = 401;
    response.body = { error: "invalid_client" };
  } else if (claims.badSignature) {
    const signatureOf = (token) => token.split(".")[2];
    const { id_token, access_token } = response.body;
    response.body.id_token = id_token.replace(signatureOf(id_token), signatureOf(access_token));
  }
});

server.issuer.url = `http://127.0.0.1:${port}`;
await server.start(Number(port), "127.0.0.1");
