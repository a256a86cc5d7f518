<?php

declare(strict_types=1);

namespace Millrace {
    use Illuminate\Support\Facades\Facade;

    /** Loads Illuminate where it is installed, and supplies what a Laravel application would. */
    final class Libraries
    {
        private const ALIASES = [
            'Arr' => 'Illuminate\Support\Arr',
            'Carbon' => 'Illuminate\Support\Carbon',
            'Date' => 'Illuminate\Support\Facades\Date',
            'Http' => 'Illuminate\Support\Facades\Http',
            'Log' => 'Illuminate\Support\Facades\Log',
            'Str' => 'Illuminate\Support\Str',
        ];

        /** False where the support helpers are missing. */
        public static function install(): bool
        {
            if (!self::load('Illuminate/Support')) {
                return false;
            }
            Facade::setFacadeApplication(new FacadeRoots());
            spl_autoload_register(static function (string $class): void {
                if (isset(self::ALIASES[$class])) {
                    class_alias(self::ALIASES[$class], $class);
                }
            });
            return true;
        }

        /** Debian gives each library an autoloader; Composer has one for all. */
        public static function load(string $library): bool
        {
            $file = stream_resolve_include_path("$library/autoload.php")
                ?: stream_resolve_include_path('autoload.php');
            if ($file !== false) {
                require_once $file;
            }
            return $file !== false;
        }
    }

    /** What stands behind the facades. */
    final class FacadeRoots extends \ArrayObject
    {
        public function offsetGet(mixed $key): object
        {
            return match ($key) {
                'Illuminate\Http\Client\Factory' => Http::factory(),
                'log' => new Log(),
                default => $this->offsetExists($key) ? parent::offsetGet($key) : throw new \RuntimeException(
                    "There is no facade for '$key' here; there are Http, Log and Date"
                ),
            };
        }

        public function instance(string $key, object $root): void
        {
            $this[$key] = $root;
        }
    }

    /** Writes to the run's log, by the methods of a PSR-3 logger. */
    final class Log
    {
        /** @param array{0: mixed, 1?: array<mixed>} $arguments */
        public function __call(string $level, array $arguments): void
        {
            Server::ask('log', [
                'level' => $level,
                'message' => Server::readable((string) $arguments[0]),
                'details' => $arguments[1] ?? null,
            ]);
        }
    }
}

namespace {
    use Illuminate\Support\Carbon;

    function now(DateTimeZone|string|null $zone = null): Carbon
    {
        return Carbon::now($zone);
    }

    function today(DateTimeZone|string|null $zone = null): Carbon
    {
        return Carbon::today($zone);
    }
}
