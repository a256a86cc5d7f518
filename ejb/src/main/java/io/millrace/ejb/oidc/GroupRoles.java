package io.millrace.ejb.oidc;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.users.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which of a provider's groups give which role.
 *
 * @param claim the name of the claim that lists a user's groups, or a path with dots to it
 */
record GroupRoles(String claim, Map<Role, List<String>> groups) {
  /** The highest that any of the user's groups gives. */
  Optional<Role> roleOf(JsonNode claims) {
    JsonNode listed =
        claims.has(claim) ? claims.get(claim) : claims.at("/" + claim.replace('.', '/'));
    Set<String> held =
        (listed.isArray() ? listed.valueStream() : Stream.of(listed))
            .filter(JsonNode::isValueNode)
            .map(JsonNode::asText)
            .collect(Collectors.toSet());
    return groups.entrySet().stream()
        .filter(entry -> entry.getValue().stream().map(String::strip).anyMatch(held::contains))
        .map(Map.Entry::getKey)
        .max(Comparator.naturalOrder());
  }
}
