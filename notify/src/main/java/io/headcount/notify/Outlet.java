package io.headcount.notify;

import io.headcount.events.AlertEvent;
import java.io.IOException;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** One receiver's protocol. Any exception means that the receiver is to be tried again later. */
interface Outlet {
  /** The topics whose latest figures it wants beside the alerts. */
  List<String> figureTopics();

  void connect() throws IOException, InterruptedException;

  /** Returns once the receiver has confirmed it. */
  void deliver(AlertEvent alert, byte[] json) throws IOException, InterruptedException;

  /** Takes a batch of records of the {@link #figureTopics}, which may be empty. */
  void show(List<ConsumerRecord<byte[], byte[]>> figures) throws IOException, InterruptedException;

  void disconnect();
}
