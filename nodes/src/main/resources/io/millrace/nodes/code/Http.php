<?php

declare(strict_types=1);

namespace Millrace;

use GuzzleHttp\Exception\ConnectException;
use GuzzleHttp\HandlerStack;
use GuzzleHttp\Middleware;
use GuzzleHttp\Promise\Create;
use GuzzleHttp\Promise\PromiseInterface;
use GuzzleHttp\Psr7\Response;
use GuzzleHttp\Psr7\Uri;
use Illuminate\Http\Client\Factory;
use Illuminate\Http\Client\PendingRequest;
use Psr\Http\Message\RequestInterface;

/** Illuminate's HTTP client. PHP has no network here, so the server sends each request. */
final class Http
{
    public static function factory(): Factory
    {
        if (!Libraries::load('Illuminate/Http') || !Libraries::load('GuzzleHttp')) {
            throw new \RuntimeException(
                'The HTTP client is not installed: it needs php-illuminate-http and php-guzzlehttp-guzzle'
            );
        }
        return new class extends Factory {
            protected function newPendingRequest(): PendingRequest
            {
                return new class ($this) extends PendingRequest {
                    /** @param HandlerStack $handlerStack */
                    public function pushHandlers($handlerStack): HandlerStack
                    {
                        $handlerStack->setHandler(Http::send(...));
                        return parent::pushHandlers($handlerStack);
                    }
                };
            }
        };
    }

    /**
     * @param array<string, string> $headers
     * @param array<string, string> $query
     */
    public static function client(array $headers, array $query): PendingRequest
    {
        $addQuery = static fn (RequestInterface $request): RequestInterface => $request->withUri(
            Uri::withQueryValues($request->getUri(), array_map(rawurlencode(...), $query))
        );
        return self::factory()->withHeaders($headers)->withMiddleware(Middleware::mapRequest($addQuery));
    }

    /** @param array<string, mixed> $options */
    public static function send(RequestInterface $request, array $options): PromiseInterface
    {
        try {
            $reply = Server::ask('http', [
                'method' => $request->getMethod(),
                'url' => (string) $request->getUri(),
                'headers' => array_map(static fn (array $values): string => implode(', ', $values), $request->getHeaders()),
                'body' => base64_encode((string) $request->getBody()),
                'timeoutSeconds' => $options['timeout'] ?? 0,
            ]);
        } catch (ServerException $failed) {
            $unanswered = in_array($failed->errorCode, ['NETWORK_ERROR', 'NODE_TIMEOUT'], true);
            return Create::rejectionFor($unanswered ? new ConnectException($failed->getMessage(), $request) : $failed);
        }
        return Create::promiseFor(new Response($reply['status'], $reply['headers'], base64_decode($reply['body'])));
    }
}
