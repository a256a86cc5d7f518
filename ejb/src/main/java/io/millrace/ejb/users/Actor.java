package io.millrace.ejb.users;

/** Who is asking, with the role that their token or session gives them. */
public record Actor(String name, Role role) {
  public boolean isAdmin() {
    return role == Role.ADMIN;
  }
}
