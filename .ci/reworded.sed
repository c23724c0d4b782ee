# A better message breaks no program, but a release's manual or examples may assert the old words.
# Each message that was reworded since gets a substitution here: s/old words/new words/
