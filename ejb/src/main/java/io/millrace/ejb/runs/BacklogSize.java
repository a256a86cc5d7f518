package io.millrace.ejb.runs;

/**
 * The unfinished runs that a server has in hand.
 *
 * @param waiting for a worker, or for their turn under their workflow's limit
 * @param parked in a Delay or before a retry
 */
public record BacklogSize(int waiting, int running, int parked) {}
