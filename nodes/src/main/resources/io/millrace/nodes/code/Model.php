<?php

declare(strict_types=1);

namespace Millrace;

/** A row of a registered model, read-only. Each class under App\Models is one of these. */
class Model implements \ArrayAccess, \JsonSerializable
{
    /** @param array<string, mixed> $fields */
    final public function __construct(private readonly array $fields)
    {
    }

    public static function install(): void
    {
        spl_autoload_register(static function (string $class): void {
            if (preg_match('/^App\\\\Models\\\\(\w+)$/', $class, $match)) {
                eval("namespace App\\Models; final class $match[1] extends \\Millrace\\Model {}");
            }
        });
    }

    /** @param list<mixed> $arguments */
    public static function __callStatic(string $method, array $arguments): mixed
    {
        return (new ModelQuery(static::class))->$method(...$arguments);
    }

    public function __get(string $name): mixed
    {
        if (!array_key_exists($name, $this->fields)) {
            $known = implode(', ', array_keys($this->fields));
            throw new \OutOfBoundsException("The model has no registered field '$name'; it has: $known");
        }
        return self::related($this->fields[$name]);
    }

    public function __isset(string $name): bool
    {
        return isset($this->fields[$name]);
    }

    public function __set(string $name, mixed $value): never
    {
        throw new \LogicException('Models are read-only');
    }

    /** Whether the field role or roles holds the name, as text or as the name of a related row. */
    public function hasRole(string $name): bool
    {
        $roles = array_key_exists('role', $this->fields) ? [$this->role] : $this->roles;
        foreach ($roles ?? [] as $role) {
            if (($role instanceof self ? $role->name : $role) === $name) {
                return true;
            }
        }
        return false;
    }

    /** @return array<string, mixed> */
    public function toArray(): array
    {
        return $this->fields;
    }

    public function jsonSerialize(): object
    {
        return (object) $this->fields;
    }

    public function offsetExists(mixed $name): bool
    {
        return $this->__isset($name);
    }

    public function offsetGet(mixed $name): mixed
    {
        return $this->__get($name);
    }

    public function offsetSet(mixed $name, mixed $value): never
    {
        $this->__set((string) $name, $value);
    }

    public function offsetUnset(mixed $name): never
    {
        $this->__set($name, null);
    }

    private static function related(mixed $value): mixed
    {
        if (!is_array($value)) {
            return $value;
        }
        return array_is_list($value) ? collect($value)->map(self::related(...)) : new self($value);
    }
}
