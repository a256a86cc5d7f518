package io.millrace.launcher.payara;

import io.millrace.launcher.process.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/**
 * The command line that "asadmin start-domain" would run. Running it ourselves saves a JVM at each
 * start, and makes the server a child whose end we see.
 */
final class ServerCommand {
  private static final String OPTIONS = "//config[@name='server-config']/java-config/jvm-options";
  private static final Pattern FOR_JAVA_VERSIONS = Pattern.compile("\\[(\\d*)\\|(\\d*)](.*)");

  private ServerCommand() {}

  /** The first argument of this domain's server, and of no other process. */
  static String marker(Path domainRoot) {
    return "-Dcom.sun.aas.instanceRoot=" + domainRoot;
  }

  static List<String> of(Domain domain, List<String> userOptions) throws IOException {
    Path install = domain.install();
    Path javaHome = Path.of(System.getProperty("java.home"));
    List<String> line = new ArrayList<>(List.of(Processes.java(), marker(domain.root())));
    for (String option : configuredOptions(domain)) {
      forJava(Runtime.version().feature(), option)
          .map(text -> text.replace("${com.sun.aas.installRoot}", install.toString()))
          .map(text -> text.replace("${com.sun.aas.instanceRoot}", domain.root().toString()))
          .ifPresent(line::add);
    }
    line.addAll(
        List.of(
            "-Dcom.sun.aas.installRoot=" + install,
            "-Dfile.encoding=UTF-8",
            // Outgoing HTTPS trusts what the JDK trusts, not the certificates that Payara ships.
            "-Djavax.net.ssl.trustStore=" + javaHome.resolve("lib/security/cacerts")));
    line.addAll(userOptions);
    line.addAll(
        List.of(
            "-cp",
            install.resolve("modules/glassfish.jar").toString(),
            "com.sun.enterprise.glassfish.bootstrap.ASMain",
            "-domaindir",
            domain.root().toString(),
            "-domainname",
            "domain1",
            "-instancename",
            "server",
            "-type",
            "DAS"));
    return line;
  }

  /** An option may begin with the Java versions that it is for, such as "[17|]". */
  static Optional<String> forJava(int version, String option) {
    if (!option.startsWith("[")) {
      return Optional.of(option);
    }
    Matcher range = FOR_JAVA_VERSIONS.matcher(option);
    boolean applies =
        range.matches()
            && (range.group(1).isEmpty() || version >= Integer.parseInt(range.group(1)))
            && (range.group(2).isEmpty() || version <= Integer.parseInt(range.group(2)));
    return applies ? Optional.of(range.group(3)) : Optional.empty();
  }

  private static List<String> configuredOptions(Domain domain) throws IOException {
    InputSource source = new InputSource(domain.configuration().toUri().toString());
    try {
      NodeList nodes =
          (NodeList)
              XPathFactory.newInstance()
                  .newXPath()
                  .evaluate(OPTIONS, source, XPathConstants.NODESET);
      List<String> options = new ArrayList<>();
      for (int i = 0; i < nodes.getLength(); i++) {
        options.add(nodes.item(i).getTextContent().strip());
      }
      return options;
    } catch (XPathExpressionException e) {
      throw new IOException("cannot read " + domain.configuration(), e);
    }
  }
}
