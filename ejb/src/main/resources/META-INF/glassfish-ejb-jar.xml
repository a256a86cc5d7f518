<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE glassfish-ejb-jar PUBLIC
    "-//GlassFish.org//DTD GlassFish Application Server 3.1 EJB 3.1//EN"
    "http://glassfish.org/dtds/glassfish-ejb-jar_3_1-1.dtd">
<!--
  One bean for each inbound destination keeps its messages in order.
  The beans throw nothing, but the container may while it starts or stops. After its attempts the
  adapter would declare the message dead, so it gets as many as there can be.
-->
<glassfish-ejb-jar>
  <enterprise-beans>
    <ejb>
      <ejb-name>QueueListener</ejb-name>
      <jndi-name>${MPCONFIG=millrace.jms.queue:jms/millrace/queue}</jndi-name>
      <bean-pool>
        <steady-pool-size>1</steady-pool-size>
        <resize-quantity>1</resize-quantity>
        <max-pool-size>1</max-pool-size>
      </bean-pool>
      <mdb-resource-adapter>
        <resource-adapter-mid>jmsra</resource-adapter-mid>
        <activation-config>
          <activation-config-property>
            <activation-config-property-name>EndpointExceptionRedeliveryAttempts</activation-config-property-name>
            <activation-config-property-value>2147483647</activation-config-property-value>
          </activation-config-property>
        </activation-config>
      </mdb-resource-adapter>
    </ejb>
    <ejb>
      <ejb-name>TopicListener</ejb-name>
      <jndi-name>${MPCONFIG=millrace.jms.topic:jms/millrace/topic}</jndi-name>
      <bean-pool>
        <steady-pool-size>1</steady-pool-size>
        <resize-quantity>1</resize-quantity>
        <max-pool-size>1</max-pool-size>
      </bean-pool>
      <mdb-resource-adapter>
        <resource-adapter-mid>jmsra</resource-adapter-mid>
        <activation-config>
          <activation-config-property>
            <activation-config-property-name>EndpointExceptionRedeliveryAttempts</activation-config-property-name>
            <activation-config-property-value>2147483647</activation-config-property-value>
          </activation-config-property>
          <!-- In a group the subscription is GroupTopic's, and these two keep the bean out of its way. -->
          <activation-config-property>
            <activation-config-property-name>clientId</activation-config-property-name>
            <activation-config-property-value>${MPCONFIG=millrace.jms.client.id:millrace}</activation-config-property-value>
          </activation-config-property>
          <activation-config-property>
            <activation-config-property-name>subscriptionDurability</activation-config-property-name>
            <activation-config-property-value>${MPCONFIG=millrace.jms.durability:Durable}</activation-config-property-value>
          </activation-config-property>
        </activation-config>
      </mdb-resource-adapter>
    </ejb>
    <ejb>
      <ejb-name>RunListener</ejb-name>
      <jndi-name>jms/millrace/runs</jndi-name>
      <bean-pool>
        <steady-pool-size>1</steady-pool-size>
        <resize-quantity>1</resize-quantity>
        <max-pool-size>4</max-pool-size>
      </bean-pool>
    </ejb>
  </enterprise-beans>
</glassfish-ejb-jar>
