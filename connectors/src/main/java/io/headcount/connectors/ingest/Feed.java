package io.headcount.connectors.ingest;

/** The work of one camera's thread. It ends with the source, or by an interrupt. */
interface Feed {
  void run() throws InterruptedException;
}
