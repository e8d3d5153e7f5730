package shop;

public record Price(int cents) {}
