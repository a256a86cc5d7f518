package io.millrace.ejb.mail;

import io.millrace.ejb.support.NamedDocument;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

@Entity
@Table(name = "message_layout")
public class LayoutEntity extends NamedDocument {}
