package io.millrace.connector;

import java.util.List;

/** Reads that share their requests. Where the device refuses these, each read is tried alone. */
public interface JointRead<C, L extends Link> extends Operation<C, L> {
  /** Indexes into the list of reads. {@link #run} returns an array with the data of each. */
  List<Integer> members();
}
