package io.millrace.web.users;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.users.AccountChange;
import io.millrace.ejb.users.Accounts;
import io.millrace.ejb.users.PasswordSignIn;
import io.millrace.web.api.Roles;
import io.millrace.web.security.Callers;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;

/** The caller's own user. */
@Path("/me")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class MeResource {
  record NewPassword(Secret currentPassword, Secret password) implements Checked {
    @Override
    public void check(Problems problems) {
      change().check(problems);
    }

    AccountChange change() {
      return new AccountChange(null, password, null);
    }
  }

  @Inject private Accounts accounts;
  @Inject private PasswordSignIn passwords;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get(@Context SecurityContext caller) {
    return Json.of(Callers.of(caller));
  }

  @PUT
  @Path("/password")
  @RolesAllowed(Roles.VIEWER)
  public void changePassword(
      JsonNode body, @Context SecurityContext caller, @Context HttpServletRequest request) {
    NewPassword asked = ConfigBinder.bind(NewPassword.class, body);
    String name = Callers.of(caller).name();
    try {
      passwords.check(name, asked.currentPassword().reveal(), request.getRemoteAddr());
    } catch (Refusal refused) {
      // A 401 would tell the caller that its token is no good.
      throw refused.kind() == Refusal.Kind.UNAUTHENTICATED
          ? new InvalidDocumentException("currentPassword", "is wrong")
          : refused;
    }
    accounts.save(name, asked.change());
  }
}
