<c><sep>, </sep></c>
