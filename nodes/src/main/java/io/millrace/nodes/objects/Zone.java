package io.millrace.nodes.objects;

/**
 * A polygon, and how a node came by it.
 *
 * @param source {@code polygon}, {@code object} or {@code tag}
 * @param value the polygon's place in its list, the object's id, or the tag
 * @param id the id of the object that holds the outline; empty for a node's own polygon
 */
record Zone(String source, String value, String id, Polygon polygon) {}
