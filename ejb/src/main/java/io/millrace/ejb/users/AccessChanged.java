package io.millrace.ejb.users;

/** A CDI event: a user or token has changed, so what is remembered of them is out of date. */
record AccessChanged() {}
