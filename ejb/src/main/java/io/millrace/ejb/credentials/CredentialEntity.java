package io.millrace.ejb.credentials;

import io.millrace.ejb.support.NamedDocument;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

@Entity
@Table(name = "credential")
public class CredentialEntity extends NamedDocument {}
