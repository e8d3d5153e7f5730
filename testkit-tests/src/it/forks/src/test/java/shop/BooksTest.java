package shop;

class BooksTest extends Department {}
