/** The dashboard's server: a Kafka consumer that keeps what the pages show. */
@NullMarked
package io.headcount.dashboard;

import org.jspecify.annotations.NullMarked;
