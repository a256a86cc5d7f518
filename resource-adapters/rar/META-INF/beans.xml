<?xml version="1.0" encoding="UTF-8"?>
<!-- No class of an adapter is a bean. Once the EAR's lib/ holds a plugin, Payara would offer CDI every
     class of every RAR, and the deployment would fail on a library's optional parts. -->
<beans xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:weld="http://jboss.org/schema/weld/beans"
       version="4.0" bean-discovery-mode="annotated">
  <weld:scan>
    <weld:exclude pattern=".*"/>
  </weld:scan>
</beans>
