package dev.belljar.order;

/** The class under whose name build tools file the hunt's results. Users' reports and filters know it by this name. */
final class Hunt {

    private Hunt() {}
}
