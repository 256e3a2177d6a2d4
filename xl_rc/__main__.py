from xl_rc.cli import main

main()
