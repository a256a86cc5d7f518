<?xml version="1.0" encoding="UTF-8"?>
<jboss-web xmlns="http://www.jboss.com/xml/ns/javaee" version="14.1">
  <security-domain>millrace</security-domain>
  <!-- In a servlet, WildFly takes the name in @Resource(lookup) to be relative to the module. -->
  <resource-ref>
    <res-ref-name>jdbc/millrace</res-ref-name>
    <res-type>javax.sql.DataSource</res-type>
    <lookup-name>java:/jdbc/millrace</lookup-name>
  </resource-ref>
</jboss-web>
