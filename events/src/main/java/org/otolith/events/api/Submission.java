package org.otolith.events.api;

/** The answer to a submitted study: its run, and whether that is an unfinished one which now goes on. */
public record Submission(String id, boolean resumed) {}
