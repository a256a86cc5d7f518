<?php

declare(strict_types=1);

namespace Millrace;

/** The server has refused a request, or could not carry it out. */
final class ServerException extends \RuntimeException
{
    /** @param string $errorCode such as NETWORK_ERROR */
    public function __construct(string $message, public readonly string $errorCode)
    {
        parent::__construct($message);
    }
}

/** The link to Millrace: lines of JSON, marked so that they stand out from what the code prints. */
final class Server
{
    private const DEEPEST = 1000;

    public static string $mark = '';

    /** @param array<string, mixed> $request */
    public static function ask(string $type, array $request): mixed
    {
        self::tell($type, $request);
        $reply = self::receive();
        return isset($reply['error'])
            ? throw new ServerException($reply['error']['message'], $reply['error']['code'])
            : $reply['value'];
    }

    /** @param array<string, mixed> $message */
    public static function tell(string $type, array $message): void
    {
        $json = self::encode(['type' => $type] + $message);
        fwrite(STDOUT, "\n" . self::$mark);
        fwrite(STDOUT, $json);
        fwrite(STDOUT, "\n");
    }

    /** @return array<string, mixed> */
    public static function receive(): array
    {
        $line = fgets(STDIN);
        if ($line === false) {
            // The server is gone, or has no work for this process.
            exit;
        }
        return json_decode($line, true, self::DEEPEST, JSON_THROW_ON_ERROR | JSON_BIGINT_AS_STRING);
    }

    /** Text for a message, which must get through even if it is not UTF-8. */
    public static function readable(string $text): string
    {
        return json_decode(json_encode($text, JSON_INVALID_UTF8_SUBSTITUTE));
    }

    /** @param array<string, mixed> $message */
    private static function encode(array $message): string
    {
        $flags = JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE;
        $json = json_encode($message, $flags, self::DEEPEST);
        if (json_last_error() === JSON_ERROR_INF_OR_NAN) {
            $json = json_encode(self::finite($message), $flags, self::DEEPEST);
        }
        if ($json !== false) {
            return $json;
        }
        $hint = json_last_error() === JSON_ERROR_UTF8 ? '; use base64_encode() for bytes' : '';
        throw new \JsonException('The value cannot be written as JSON: ' . json_last_error_msg() . $hint);
    }

    private static function finite(mixed $value): mixed
    {
        return match (true) {
            is_float($value) => is_finite($value) ? $value : null,
            is_array($value) => array_map(self::finite(...), $value),
            $value instanceof \JsonSerializable => self::finite($value->jsonSerialize()),
            $value instanceof \UnitEnum => $value,
            is_object($value) => (object) self::finite(get_object_vars($value)),
            default => $value,
        };
    }
}
