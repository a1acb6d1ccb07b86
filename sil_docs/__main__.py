from sil_docs.cli import main

main()
