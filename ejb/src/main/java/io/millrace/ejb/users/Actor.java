package io.millrace.ejb.users;

import com.fasterxml.jackson.annotation.JsonIgnore;

/** Who is asking, with the role that their token or session gives them. */
public record Actor(String name, Role role) {
  @JsonIgnore
  public boolean isAdmin() {
    return role == Role.ADMIN;
  }
}
