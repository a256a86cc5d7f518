<?php

declare(strict_types=1);

namespace Millrace;

use Illuminate\Support\Collection;

/** The reading part of Eloquent's query builder. The server runs the query. */
final class ModelQuery
{
    private const TESTS = [
        '=' => 'equals',
        '!=' => 'not_equals',
        '<>' => 'not_equals',
        '>' => 'greater_than',
        '>=' => 'greater_than_or_equal',
        '<' => 'less_than',
        '<=' => 'less_than_or_equal',
        'like' => 'like',
    ];

    /** @var array<string, mixed> */
    private array $query;

    /** @param class-string<Model> $class */
    public function __construct(private readonly string $class)
    {
        $this->query = ['model' => basename(strtr($class, '\\', '/')), 'filter' => [], 'order' => []];
    }

    public function query(): self
    {
        return $this;
    }

    /** Registered relations are always loaded. */
    public function with(mixed ...$relations): self
    {
        return $this;
    }

    /** @param string|array<string, mixed> $field */
    public function where(string|array $field, mixed ...$comparison): self
    {
        if (is_array($field)) {
            foreach ($field as $name => $value) {
                is_int($name) ? $this->where(...$value) : $this->where($name, $value);
            }
            return $this;
        }
        if (count($comparison) !== 1 && count($comparison) !== 2) {
            throw new \InvalidArgumentException('where() takes a field, an optional operator and a value');
        }
        [$operator, $value] = count($comparison) === 1 ? ['=', $comparison[0]] : $comparison;
        $test = self::TESTS[strtolower($operator)] ?? throw new \InvalidArgumentException(
            "The operator '$operator' is not one of " . implode(' ', array_keys(self::TESTS))
        );
        return match (true) {
            $value === null && $test === 'equals' => $this->whereNull($field),
            $value === null && $test === 'not_equals' => $this->whereNotNull($field),
            default => $this->filter($field, $test, $value),
        };
    }

    public function whereIn(string $field, iterable $values): self
    {
        return $this->filter($field, 'in', array_values([...$values]));
    }

    public function whereNotIn(string $field, iterable $values): self
    {
        return $this->filter($field, 'not_in', array_values([...$values]));
    }

    public function whereNull(string $field): self
    {
        return $this->filter($field, 'is_null', null);
    }

    public function whereNotNull(string $field): self
    {
        return $this->filter($field, 'is_not_null', null);
    }

    public function orderBy(string $field, string $direction = 'asc'): self
    {
        $descending = match (strtolower($direction)) {
            'asc' => false,
            'desc' => true,
            default => throw new \InvalidArgumentException("The direction must be asc or desc, not '$direction'"),
        };
        $this->query['order'][] = ['field' => $field, 'descending' => $descending];
        return $this;
    }

    public function orderByDesc(string $field): self
    {
        return $this->orderBy($field, 'desc');
    }

    public function limit(int $count): self
    {
        $this->query['limit'] = $count;
        return $this;
    }

    public function take(int $count): self
    {
        return $this->limit($count);
    }

    public function offset(int $count): self
    {
        $this->query['offset'] = $count;
        return $this;
    }

    public function skip(int $count): self
    {
        return $this->offset($count);
    }

    /** @return Collection<int, Model> */
    public function get(): Collection
    {
        return collect(Server::ask('modelRows', ['query' => $this->query]))->mapInto($this->class);
    }

    /** @return Collection<int, Model> */
    public function all(): Collection
    {
        return $this->get();
    }

    /** @return Collection<int, mixed> */
    public function pluck(string $field): Collection
    {
        return $this->get()->map(static fn (Model $row): mixed => $row->$field);
    }

    public function first(): ?Model
    {
        return (clone $this)->limit(1)->get()->first();
    }

    public function firstOrFail(): Model
    {
        return $this->first() ?? throw new \RuntimeException("No {$this->query['model']} was found");
    }

    public function find(int|string|null $id): ?Model
    {
        return (clone $this)->where('id', $id)->first();
    }

    public function findOrFail(int|string|null $id): Model
    {
        return $this->find($id) ?? throw new \RuntimeException("There is no {$this->query['model']} with the id '$id'");
    }

    public function count(): int
    {
        return Server::ask('modelCount', ['query' => $this->query]);
    }

    public function exists(): bool
    {
        return $this->count() > 0;
    }

    private function filter(string $field, string $test, mixed $value): self
    {
        $written = $value instanceof \DateTimeInterface ? $value->format('Y-m-d\TH:i:s.uP') : $value;
        $this->query['filter'][] = ['field' => $field, 'test' => $test, 'value' => $written];
        return $this;
    }
}
