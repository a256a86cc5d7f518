package io.millrace.web.webhooks;

import jakarta.security.auth.message.AuthException;
import jakarta.security.auth.message.AuthStatus;
import jakarta.security.auth.message.MessageInfo;
import jakarta.security.auth.message.MessagePolicy;
import jakarta.security.auth.message.callback.CallerPrincipalCallback;
import jakarta.security.auth.message.config.AuthConfigFactory;
import jakarta.security.auth.message.config.AuthConfigProvider;
import jakarta.security.auth.message.config.ServerAuthConfig;
import jakarta.security.auth.message.config.ServerAuthContext;
import jakarta.security.auth.message.module.ServerAuthModule;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.security.auth.Subject;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.UnsupportedCallbackException;
import org.jspecify.annotations.Nullable;

/**
 * Leads webhooks past Jakarta Security, which has nothing to do for them, since {@link HookGate}
 * checks each sender. It would look its mechanism up twice a request, at an eighth of a run's cost.
 */
@WebListener
public class HookShortcut implements ServletContextListener {
  private static final String LAYER = "HttpServlet";

  @Override
  public void contextInitialized(ServletContextEvent event) {
    ServletContext web = event.getServletContext();
    String application = web.getVirtualServerName() + " " + web.getContextPath();
    AuthConfigFactory factory = AuthConfigFactory.getFactory();
    AuthConfigProvider security = factory.getConfigProvider(LAYER, application, null);
    if (security != null) {
      // This replaces Jakarta Security's registration, so its own clean-up removes ours.
      factory.registerServerAuthModule(new Fork(security, application), web);
    }
  }

  private static final class Fork implements ServerAuthModule {
    private final AuthConfigProvider security;
    private final String application;
    private volatile @Nullable CallbackHandler container;

    Fork(AuthConfigProvider security, String application) {
      this.security = security;
      this.application = application;
    }

    @Override
    public void initialize(
        MessagePolicy request,
        MessagePolicy response,
        CallbackHandler handler,
        Map<String, Object> options) {
      container = handler;
    }

    @Override
    public Class<?>[] getSupportedMessageTypes() {
      return new Class<?>[] {HttpServletRequest.class, HttpServletResponse.class};
    }

    @Override
    public AuthStatus validateRequest(MessageInfo message, Subject client, Subject service)
        throws AuthException {
      if (!isHook(message)) {
        return securityFor(message).validateRequest(message, client, service);
      }
      try {
        Callback anonymous = new CallerPrincipalCallback(client, (Principal) null);
        Objects.requireNonNull(container).handle(new Callback[] {anonymous});
      } catch (IOException | UnsupportedCallbackException e) {
        throw new AuthException(e);
      }
      return AuthStatus.SUCCESS;
    }

    @Override
    public AuthStatus secureResponse(MessageInfo message, Subject service) throws AuthException {
      return isHook(message)
          ? AuthStatus.SEND_SUCCESS
          : securityFor(message).secureResponse(message, service);
    }

    @Override
    public void cleanSubject(MessageInfo message, Subject subject) throws AuthException {
      securityFor(message).cleanSubject(message, subject);
    }

    private ServerAuthContext securityFor(MessageInfo message) throws AuthException {
      ServerAuthConfig config = security.getServerAuthConfig(LAYER, application, container);
      return config.getAuthContext(config.getAuthContextID(message), null, new HashMap<>());
    }

    private static boolean isHook(MessageInfo message) {
      return message.getRequestMessage() instanceof HttpServletRequest request
          && HookServlet.PATH.equals(request.getServletPath());
    }
  }
}
