<?php

declare(strict_types=1);

namespace Millrace;

/** What a node's code gets as $context. */
final class ExecutionContext
{
    public function __construct(
        public readonly int $executionId,
        public readonly string $nodeId,
        public readonly string $idempotencyKey,
        public readonly Workflow $workflow,
    ) {
    }

    public function getVariable(string $name, mixed $default = null): mixed
    {
        return Server::ask('getVariable', ['name' => $name]) ?? $default;
    }

    public function getVar(string $name, mixed $default = null): mixed
    {
        return $this->getVariable($name, $default);
    }

    public function setVariable(string $name, mixed $value): void
    {
        Server::ask('setVariable', ['name' => $name, 'value' => $value]);
    }

    public function getCredential(string $name): CredentialProxy
    {
        Server::ask('openCredential', ['name' => $name]);
        return new CredentialProxy($name);
    }
}

final class Workflow
{
    public function __construct(
        public readonly int $id,
        public readonly string $title,
        public readonly int $version,
    ) {
    }
}

/** A named credential. The server logs each use. */
final class CredentialProxy
{
    public function __construct(public readonly string $name)
    {
    }

    /** @return array<string, string>|\Illuminate\Http\Client\PendingRequest */
    public function execute(string $action): array|object
    {
        $result = Server::ask('useCredential', ['name' => $this->name, 'action' => $action]);
        return $action === 'get_api_client' ? Http::client($result['headers'], $result['query']) : $result;
    }
}
