package org.hoardlab.hoarding;

/**
 * How much a page is used, counted by users' logs so that one user's many views do not look like
 * many users. In all components but {@code logs}, a log that has the page in n sessions counts √n
 * times, and counts are aged.
 *
 * @param logs how many logs had the page: the evidence behind the other figures
 * @param count the logs
 * @param worth what hoarding the page would have added to their hit and content hit ratios,
 *     averaged over the two
 * @param timeline when the logs had it
 */
public record Audience(double logs, double count, double worth, Timeline timeline) {}
