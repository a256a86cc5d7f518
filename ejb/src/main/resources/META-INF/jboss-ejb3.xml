<?xml version="1.0" encoding="UTF-8"?>
<jboss:ejb-jar xmlns:jboss="urn:jboss:jakartaee:1.0" xmlns="https://jakarta.ee/xml/ns/jakartaee"
               xmlns:r="urn:resource-adapter-binding:2.0" version="4.0">
  <enterprise-beans>
    <!-- One session for each destination keeps its messages in order. -->
    <message-driven>
      <ejb-name>QueueListener</ejb-name>
      <activation-config>
        <activation-config-property>
          <activation-config-property-name>destinationLookup</activation-config-property-name>
          <activation-config-property-value>${millrace.jms.queue:jms/millrace/queue}</activation-config-property-value>
        </activation-config-property>
        <activation-config-property>
          <activation-config-property-name>maxSession</activation-config-property-name>
          <activation-config-property-value>1</activation-config-property-value>
        </activation-config-property>
      </activation-config>
    </message-driven>
    <message-driven>
      <ejb-name>TopicListener</ejb-name>
      <activation-config>
        <activation-config-property>
          <activation-config-property-name>destinationLookup</activation-config-property-name>
          <activation-config-property-value>${millrace.jms.topic:jms/millrace/topic}</activation-config-property-value>
        </activation-config-property>
        <activation-config-property>
          <activation-config-property-name>maxSession</activation-config-property-name>
          <activation-config-property-value>1</activation-config-property-value>
        </activation-config-property>
      </activation-config>
    </message-driven>

    <!-- WildFly starts and stops all at once, unless a reference gives an order. With these, no run
         begins before the pools are there, and none loses its link while the application stops. -->
    <session>
      <ejb-name>Lifecycle</ejb-name>
      <resource-env-ref>
        <resource-env-ref-name>jms/factory</resource-env-ref-name>
        <lookup-name>java:/jms/millrace/factory</lookup-name>
      </resource-env-ref>
      <resource-env-ref>
        <resource-env-ref-name>eis/files</resource-env-ref-name>
        <lookup-name>java:/eis/millrace/files</lookup-name>
      </resource-env-ref>
      <resource-env-ref>
        <resource-env-ref-name>eis/fins</resource-env-ref-name>
        <lookup-name>java:/eis/millrace/fins</lookup-name>
      </resource-env-ref>
      <resource-env-ref>
        <resource-env-ref-name>eis/modbus</resource-env-ref-name>
        <lookup-name>java:/eis/millrace/modbus</lookup-name>
      </resource-env-ref>
      <resource-env-ref>
        <resource-env-ref-name>eis/mqtt</resource-env-ref-name>
        <lookup-name>java:/eis/millrace/mqtt</lookup-name>
      </resource-env-ref>
      <resource-env-ref>
        <resource-env-ref-name>eis/opcda</resource-env-ref-name>
        <lookup-name>java:/eis/millrace/opcda</lookup-name>
      </resource-env-ref>
      <resource-env-ref>
        <resource-env-ref-name>eis/opcua</resource-env-ref-name>
        <lookup-name>java:/eis/millrace/opcua</lookup-name>
      </resource-env-ref>
      <resource-env-ref>
        <resource-env-ref-name>eis/s7</resource-env-ref-name>
        <lookup-name>${millrace.s7.pool:java:/eis/millrace/modbus}</lookup-name>
      </resource-env-ref>
    </session>
  </enterprise-beans>
  <assembly-descriptor>
    <r:resource-adapter-binding>
      <ejb-name>*</ejb-name>
      <r:resource-adapter-name>millrace</r:resource-adapter-name>
    </r:resource-adapter-binding>
  </assembly-descriptor>
</jboss:ejb-jar>
