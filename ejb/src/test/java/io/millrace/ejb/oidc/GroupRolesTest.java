package io.millrace.ejb.oidc;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.json.Json;
import io.millrace.ejb.users.Role;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GroupRolesTest {
  private static Optional<Role> roleOf(String claim, String claims) {
    Map<Role, List<String>> groups =
        Map.of(Role.VIEWER, List.of("staff"), Role.EDITOR, List.of("ot", " process"));
    return new GroupRoles(claim, groups).roleOf(Json.parse(claims.replace('\'', '"')));
  }

  @Test
  void givesTheHighestRoleOfAnyGroup() {
    assertThat(roleOf("groups", "{'groups': ['staff', 'process', 'admin']}")).contains(Role.EDITOR);
    assertThat(roleOf("groups", "{'groups': ['sales']}")).isEmpty();
    assertThat(roleOf("groups", "{}")).isEmpty();
  }

  @Test
  void findsGroupsWhereProvidersPutThem() {
    assertThat(roleOf("groups", "{'groups': 'staff'}")).contains(Role.VIEWER);
    assertThat(roleOf("realm_access.roles", "{'realm_access': {'roles': ['ot']}}"))
        .contains(Role.EDITOR);
    assertThat(roleOf("https://plant.example/groups", "{'https://plant.example/groups': ['ot']}"))
        .contains(Role.EDITOR);
  }
}
