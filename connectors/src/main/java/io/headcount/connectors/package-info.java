/** The way into Kafka: video sources, ingest, the frames topic and the site configuration. */
@NullMarked
package io.headcount.connectors;

import org.jspecify.annotations.NullMarked;
