<?php

declare(strict_types=1);

namespace Millrace;

/** Makes a node's code into the source of a closure, with each line where it was. */
final class Code
{
    public static function asClosure(string $code): string
    {
        $code = preg_replace(['/^(?:\xEF\xBB\xBF)?(\s*)<\?php\b/i', '/\?>\s*$/'], ['$1', ';'], $code);
        $header = '';
        $body = '';
        $depth = 0;
        $atStatement = true;
        $hoisting = false;
        foreach (array_slice(\PhpToken::tokenize("<?php $code"), 1) as $token) {
            // PHP allows imports and strict_types only outside a function.
            $hoisting = $hoisting || ($depth === 0 && $atStatement && $token->is([T_USE, T_DECLARE]));
            if ($hoisting) {
                $header .= $token->isIgnorable() ? ' ' : $token->text;
                $body .= str_repeat("\n", substr_count($token->text, "\n"));
                $hoisting = $token->id !== ord(';');
            } else {
                $body .= $token->text;
            }
            if ($token->is([ord('{'), T_CURLY_OPEN, T_DOLLAR_OPEN_CURLY_BRACES])) {
                $depth++;
            } elseif ($token->id === ord('}') && --$depth < 0) {
                throw new CodeError("Unmatched '}'", $token->line);
            }
            $atStatement = $token->isIgnorable() ? $atStatement : $token->is([ord(';'), ord('}')]);
        }
        return "$header return static function (\$input, \$context) { $body\n};";
    }
}

final class CodeError extends \ParseError
{
    public function __construct(string $message, int $line)
    {
        parent::__construct($message);
        $this->line = $line;
    }
}
