<?xml version="1.0" encoding="UTF-8"?>
<!-- The descriptor of every RAR. Each gets an adapter and a pool of its own from the server. -->
<connector xmlns="https://jakarta.ee/xml/ns/jakartaee"
           xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/connector_2_1.xsd"
           version="2.1" metadata-complete="true">
  <vendor-name>Millrace</vendor-name>
  <eis-type>Device</eis-type>
  <resourceadapter-version>1</resourceadapter-version>
  <resourceadapter>
    <resourceadapter-class>io.millrace.connector.pool.DeviceAdapter</resourceadapter-class>
    <outbound-resourceadapter>
      <connection-definition>
        <managedconnectionfactory-class>io.millrace.connector.pool.ManagedLinkFactory</managedconnectionfactory-class>
        <connectionfactory-interface>io.millrace.connector.pool.LinkFactory</connectionfactory-interface>
        <connectionfactory-impl-class>io.millrace.connector.pool.PooledLinkFactory</connectionfactory-impl-class>
        <connection-interface>io.millrace.connector.pool.LinkHandle</connection-interface>
        <connection-impl-class>io.millrace.connector.pool.BorrowedLink</connection-impl-class>
      </connection-definition>
      <transaction-support>NoTransaction</transaction-support>
      <reauthentication-support>false</reauthentication-support>
    </outbound-resourceadapter>
  </resourceadapter>
</connector>
