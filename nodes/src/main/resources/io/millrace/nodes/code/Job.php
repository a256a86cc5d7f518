<?php

declare(strict_types=1);

namespace Millrace;

/** The one piece of work that this process does before it ends. */
final class Job
{
    /** How PHP names the file of the node's code, which is evaluated from within evaluated code. */
    private const CODE_FILE = "eval()'d code(";

    private static bool $answered = false;

    /** Freed to make room for the report that memory has run out. */
    private static string $reserve = '';

    public static function main(): void
    {
        foreach (array_intersect(['http', 'https', 'ftp', 'ftps'], stream_get_wrappers()) as $scheme) {
            stream_wrapper_unregister($scheme);
        }
        $hasHelpers = Libraries::install();
        Model::install();
        self::$reserve = str_repeat(' ', 1 << 20);
        $order = Server::receive();
        Server::$mark = $order['mark'];
        self::limitTime($order['seconds']);
        register_shutdown_function(self::reportSuddenEnd(...));
        set_error_handler(self::throwWarning(...), E_ALL & ~E_DEPRECATED & ~E_USER_DEPRECATED);
        try {
            $source = Code::asClosure($order['code']);
            self::answer('result', ['value' => $order['checkOnly'] ? self::check($source) : self::run($source)]);
        } catch (\Throwable $thrown) {
            $lacksHelpers = !$hasHelpers && preg_match('/^(Class|Call to undefined function)/', $thrown->getMessage());
            $hint = $lacksHelpers ? " (Illuminate's helpers are not installed: they need php-illuminate-support)" : '';
            self::fail($thrown->getMessage() . $hint, $thrown::class, self::lineOf($thrown));
        }
    }

    private static function check(string $source): bool
    {
        return \PhpToken::tokenize("<?php $source", TOKEN_PARSE) !== [];
    }

    private static function run(string $source): mixed
    {
        $run = Server::ask('start', []);
        $context = new ExecutionContext(
            $run['executionId'],
            $run['nodeId'],
            $run['idempotencyKey'],
            new Workflow(...$run['workflow']),
        );
        return compile($source)($run['input'], $context);
    }

    /** The server stops the process sooner. These limits hold if the server is killed. */
    private static function limitTime(int $seconds): void
    {
        set_time_limit($seconds);
        if (function_exists('pcntl_alarm')) {
            pcntl_alarm($seconds);
        }
    }

    /** An undefined key or variable must not pass for null. */
    private static function throwWarning(int $level, string $message, string $file, int $line): bool
    {
        return (error_reporting() & $level) === 0
            ? false
            : throw new \ErrorException($message, 0, $level, $file, $line);
    }

    private static function reportSuddenEnd(): void
    {
        self::$reserve = '';
        if (self::$answered) {
            return;
        }
        $error = error_get_last();
        if ($error !== null && $error['type'] & (E_ERROR | E_CORE_ERROR | E_COMPILE_ERROR)) {
            self::fail($error['message'], 'FatalError', self::isCode($error['file']) ? $error['line'] : null);
        } else {
            self::fail('The code ended with exit or die; end it with return', 'Exit', null);
        }
    }

    private static function lineOf(\Throwable $thrown): ?int
    {
        if ($thrown instanceof \CompileError) {
            return $thrown->getLine();
        }
        foreach ([['file' => $thrown->getFile(), 'line' => $thrown->getLine()], ...$thrown->getTrace()] as $frame) {
            if (self::isCode($frame['file'] ?? '')) {
                return $frame['line'];
            }
        }
        return null;
    }

    private static function isCode(string $file): bool
    {
        return str_contains($file, self::CODE_FILE);
    }

    private static function fail(string $message, string $exception, ?int $line): void
    {
        self::answer('failure', [
            'message' => Server::readable($message),
            'exception' => Server::readable($exception),
            'line' => $line,
        ]);
    }

    /** @param array<string, mixed> $message */
    private static function answer(string $type, array $message): void
    {
        Server::tell($type, $message);
        self::$answered = true;
    }
}

/** Outside the class, so that the code does not run in its scope. */
function compile(string $source): \Closure
{
    return eval($source);
}

Job::main();
