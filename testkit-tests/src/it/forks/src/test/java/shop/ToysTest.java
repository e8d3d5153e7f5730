package shop;

class ToysTest extends Department {}
